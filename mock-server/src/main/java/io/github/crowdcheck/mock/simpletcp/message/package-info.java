/**
 * SimpleTCP's messages: requests as the app writes them, and responses as the vendor's parser reads
 * them, with a list of whatever was irregular.
 */
@NullMarked
package io.github.crowdcheck.mock.simpletcp.message;

import org.jspecify.annotations.NullMarked;

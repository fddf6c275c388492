package io.github.crowdcheck.mock.transcript;

/**
 * The note that this process did not run for a while: the machine was busy or asleep, or a debugger
 * had stopped it. The times of a transcript leave a stall out.
 */
public record Stall(long millis) implements TypedNote {}

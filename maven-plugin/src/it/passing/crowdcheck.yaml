connector: pubsub
tags: '@answers or @own'
out: elsewhere

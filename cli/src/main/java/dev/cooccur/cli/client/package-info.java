/** The commands that talk to a running server, and what they share. Nothing here loads a class of the server. */
@NullMarked
package dev.cooccur.cli.client;

import org.jspecify.annotations.NullMarked;

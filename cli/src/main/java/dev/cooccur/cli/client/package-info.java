/**
 * Calls a server's HTTP API for the commands, and turns every failure into one line for the user. Start at {@code
 * ApiClient}.
 */
@NullMarked
package dev.cooccur.cli.client;

import org.jspecify.annotations.NullMarked;

/**
 * Prints a server's answers as tables, CSV or JSON, keeping users' text from acting on the terminal. Start at {@code
 * OutputOptions}.
 */
@NullMarked
package dev.cooccur.cli.output;

import org.jspecify.annotations.NullMarked;

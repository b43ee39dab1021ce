/**
 * The commands that query a running server, one class for each. They only carry options to a route and print its
 * answer; the server judges the values. {@code TopCommand} is a typical one.
 */
@NullMarked
package dev.cooccur.cli.commands;

import org.jspecify.annotations.NullMarked;

/**
 * The entry point: reads the command line, variables and config file, and turns failures into exit codes. The commands
 * are in the packages below. Start at {@code Main}.
 */
@NullMarked
package dev.cooccur.cli;

import org.jspecify.annotations.NullMarked;

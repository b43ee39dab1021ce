/** The entry point: reads the command line, variables and config file, and turns failures into exit codes. */
@NullMarked
package dev.cooccur.cli;

import org.jspecify.annotations.NullMarked;

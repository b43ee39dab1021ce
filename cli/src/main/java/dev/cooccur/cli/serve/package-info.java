/**
 * The commands that run or check servers ({@code serve}, {@code broker}, {@code doctor}), with their options, logging
 * and shutdown. Start at {@link dev.cooccur.cli.serve.ServeCommand}.
 */
@NullMarked
package dev.cooccur.cli.serve;

import org.jspecify.annotations.NullMarked;

/**
 * Local files that are written once and then read in place through a memory mapping. They are derived from the store,
 * so one that is missing, damaged or of another layout is simply made again. Start at {@link
 * dev.cooccur.index.file.FileFolder}.
 */
@NullMarked
package dev.cooccur.index.file;

import org.jspecify.annotations.NullMarked;

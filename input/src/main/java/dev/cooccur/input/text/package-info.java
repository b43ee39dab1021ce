/**
 * Text that is read by the line: plain text, logs, WhatsApp chats and tagged bibliographies. Start at {@link
 * dev.cooccur.input.text.LogFormat}.
 */
@NullMarked
package dev.cooccur.input.text;

import org.jspecify.annotations.NullMarked;

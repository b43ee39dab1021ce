/**
 * Mail as an mbox file or a single message, read with Apache James Mime4j. Start at {@link
 * dev.cooccur.input.mail.MailFormat}.
 */
@NullMarked
package dev.cooccur.input.mail;

import org.jspecify.annotations.NullMarked;

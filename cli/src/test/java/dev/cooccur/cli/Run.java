package dev.cooccur.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;

/** How a command ended that was run in this process. */
record Run(int exit, String out, String err) {
    static Run of(String... arguments) {
        return with(Map.of(), arguments);
    }

    static Run with(Map<String, String> environment, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(environment, new PrintWriter(out), new PrintWriter(err), arguments);
        return new Run(exit, out.toString(), err.toString());
    }
}

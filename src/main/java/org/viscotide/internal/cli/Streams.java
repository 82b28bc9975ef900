package org.viscotide.internal.cli;

import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;

/** Standard output and standard error, or what stands for them. */
record Streams(PrintWriter out, PrintWriter err) {

    static Streams of(CommandSpec spec) {
        return new Streams(spec.commandLine().getOut(), spec.commandLine().getErr());
    }
}

package org.viscotide.internal.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the usual spelling of {@code run}, since starting picocli costs more than many runs do. Anything else,
 * mistakes included, is left to picocli.
 */
final class PlainRun {

    private PlainRun() {}

    /** Returns the command for {@code run FILE [--out DIR] [--no-plot] [--overwrite] [--set KEY=VALUE]...}, or null. */
    static @Nullable RunCommand parse(String... args) {
        if (args.length == 0 || !args[0].equals("run")) {
            return null;
        }
        String file = null;
        String out = null;
        List<String> overrides = new ArrayList<>();
        Set<String> flags = new HashSet<>();
        int next = 1;
        while (next < args.length) {
            String word = args[next++];
            boolean valued = next < args.length && !args[next].startsWith("-");
            if (word.equals("--set") && valued) {
                overrides.add(args[next++]);
            } else if (word.equals("--out") && valued && out == null) {
                out = args[next++];
            } else if (!word.startsWith("-") && file == null) {
                file = word;
            } else if (!((word.equals("--no-plot") || word.equals("--overwrite")) && flags.add(word))) {
                return null;
            }
        }
        try {
            return file == null
                    ? null
                    : new RunCommand(
                            new ScenarioOptions(Path.of(file), overrides),
                            new OutputOptions(out == null ? null : Path.of(out), flags.contains("--overwrite")),
                            flags.contains("--no-plot"));
        } catch (InvalidPathException e) {
            return null;
        }
    }
}

package org.viscotide.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a catalogue to a finished run. */
class ImportCommandTest {

    private static final String CSV = """
            pl_name,hostname,pl_orbper,pl_orbeccen,pl_bmassj,st_mass
            Ex-1 b,Ex-1,3.5,0.2,1.5,1.1
            Ex-2 b,Ex-2,4.5,0.1,,0.9
            """;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int viscotide(String... args) {
        return Main.execute(new PrintWriter(out), new PrintWriter(err), args);
    }

    @Test
    void whatIsPrintedRuns(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("ps.csv"), CSV);
        assertEquals(0, viscotide("import", table.toString(), "--planet", "Ex-1 b"));
        assertTrue(err.toString().startsWith("Warning: The radius of Ex-1 b is estimated"), err.toString());

        String scenario =
                Files.writeString(folder.resolve("b.toml"), out.toString()).toString();
        String results = folder.resolve("out").toString();
        assertEquals(0, viscotide("run", scenario, "--no-plot", "--out", results, "--set", "run.duration=20 d"));
        assertTrue(out.toString().contains("Status: done"), out.toString());
    }

    @Test
    void aRefusalPrintsNoScenario(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("ps.csv"), CSV);
        assertEquals(2, viscotide("import", table.toString(), "--host", "Ex-2"));
        assertEquals("", out.toString());
        assertTrue(err.toString().contains("ps.csv:3: \"Ex-2 b\" has no mass"), err.toString());
    }
}

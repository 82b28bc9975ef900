package org.viscotide.internal.report;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.viscotide.Units;
import org.viscotide.internal.scenario.Scenario;
import org.viscotide.internal.simulation.Checkpoint;
import org.viscotide.internal.simulation.Column;
import org.viscotide.internal.simulation.Event;
import org.viscotide.internal.simulation.Rows;
import org.viscotide.internal.simulation.Run;

/** The bodies' tables and the events of a run in progress. */
final class RunTables implements Run.Sink, Closeable {

    private final List<GrowingTable> tables = new ArrayList<>();
    private final GrowingTable events;
    private final Progress progress;

    RunTables(Path folder, List<Checkpoint.Table> marks, Progress progress) throws IOException {
        this.progress = progress;
        for (Checkpoint.Table mark : marks) {
            tables.add(new GrowingTable(folder, mark));
        }
        events = tables.get(tables.size() - 1);
        if (events.isEmpty()) {
            events.row(List.of("t_yr", "body", "event", "detail"));
        }
    }

    /** Returns the marks of a run that has not started. */
    static List<Checkpoint.Table> empty(Scenario scenario) {
        List<String> bodies = new ArrayList<>();
        for (int body : Rows.tabulated(scenario)) {
            bodies.add(scenario.members().get(body).body().name());
        }
        List<Checkpoint.Table> marks = new ArrayList<>();
        for (String name : FileNames.tables(bodies)) {
            marks.add(new Checkpoint.Table(name, 0, 0));
        }
        marks.add(new Checkpoint.Table(FileNames.EVENTS, 0, 0));
        return marks;
    }

    @Override
    public void rows(List<double[]> rows) {
        for (int i = 0; i < rows.size(); i++) {
            double[] row = rows.get(i);
            GrowingTable table = tables.get(i);
            List<Object> cells = new ArrayList<>(row.length);
            if (table.isEmpty()) {
                for (Column column : List.of(Column.values()).subList(0, row.length)) {
                    cells.add(column.header());
                }
                table.row(cells);
                cells.clear();
            }
            for (double cell : row) {
                cells.add(cell);
            }
            table.row(cells);
        }
    }

    @Override
    public void event(Event event) {
        events.row(List.of(event.time() / Units.YEAR, event.body(), event.kind().key(), event.detail()));
    }

    @Override
    public void warning(String message) {
        progress.warn(message);
    }

    List<Checkpoint.Table> flush(boolean durable) throws IOException {
        List<Checkpoint.Table> marks = new ArrayList<>();
        for (GrowingTable table : tables) {
            marks.add(table.flush(durable));
        }
        return marks;
    }

    @Override
    public void close() throws IOException {
        for (GrowingTable table : tables) {
            table.close();
        }
    }
}

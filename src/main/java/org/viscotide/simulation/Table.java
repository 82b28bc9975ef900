package org.viscotide.simulation;

import java.util.ArrayList;
import java.util.List;
import org.viscotide.scenario.internal.Quoting;
import org.viscotide.simulation.internal.Column;
import org.viscotide.simulation.internal.LayerColumns;

/** One body's history, in the columns and units of its CSV file. A cell that does not apply is NaN. */
public final class Table {

    private final List<String> names = new ArrayList<>();
    private final Column[] layout;
    private final List<double[]> rows = new ArrayList<>();

    Table(List<Column> layout, List<String> layerHeaders) {
        this.layout = layout.toArray(new Column[0]);
        layout.forEach(column -> names.add(column.header()));
        names.addAll(layerHeaders);
    }

    void add(double[] row) {
        rows.add(LayerColumns.cells(layout, row));
    }

    /** Returns the number of rows. */
    public int size() {
        return rows.size();
    }

    /** Returns the names of the columns, such as {@code t_yr} and {@code obliquity_deg}, in order. */
    public List<String> columns() {
        return List.copyOf(names);
    }

    /**
     * Returns a copy of a column.
     *
     * @throws IllegalArgumentException if there is none of that name
     */
    public double[] column(String name) {
        int index = names.indexOf(name);
        if (index >= 0) {
            double[] column = new double[rows.size()];
            for (int i = 0; i < column.length; i++) {
                column[i] = rows.get(i)[index];
            }
            return column;
        }
        throw new IllegalArgumentException("There is no column " + Quoting.quoted(name) + ". "
                + Quoting.suggestion(name, columns()) + "The columns are " + String.join(", ", columns()) + ".");
    }
}

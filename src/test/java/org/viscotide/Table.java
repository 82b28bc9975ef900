package org.viscotide;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A CSV file that has no quoted cells. */
public record Table(List<String> header, List<List<String>> rows) {

    public static Table read(Path file) {
        try {
            List<List<String>> lines = Files.readAllLines(file).stream()
                    .map(line -> List.of(line.split(",", -1)))
                    .toList();
            return new Table(lines.get(0), lines.subList(1, lines.size()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int size() {
        return rows.size();
    }

    public String text(int row, String column) {
        return rows.get(row).get(header.indexOf(column));
    }

    public double number(int row, String column) {
        return Double.parseDouble(text(row, column));
    }

    public double last(String column) {
        return number(size() - 1, column);
    }
}

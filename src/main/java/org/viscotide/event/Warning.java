package org.viscotide.event;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A reason to doubt part of a result. Programs should tell warnings by their code, since the text may change. */
public final class Warning {

    private final WarningCode code;
    private final String body;
    private final double value;
    private final String wording;

    /** Takes the values that the methods return. */
    public Warning(WarningCode code, String body, double value) {
        this(code, body, value, "");
    }

    private Warning(WarningCode code, String body, double value, String wording) {
        this.code = code;
        this.body = body;
        this.value = value;
        this.wording = wording;
    }

    /** Returns a warning that has a message of its own, and no value. */
    public static Warning worded(WarningCode code, String body, String message) {
        return new Warning(code, body, Double.NaN, message);
    }

    /** Returns the same warning, with this remedy after its cause. */
    public Warning withRemedy(String remedy) {
        return withMessage((wording.isEmpty() ? code.message(body, value) : wording) + " " + remedy);
    }

    /** Returns the same warning in other words. */
    public Warning withMessage(String message) {
        return new Warning(code, body, value, message);
    }

    /** Returns what is wrong. */
    public WarningCode code() {
        return code;
    }

    /** Returns the name of the body; empty if it concerns the whole system. */
    public String body() {
        return body;
    }

    /** Returns the number that raised it, which its code explains; NaN if there is none. */
    public double value() {
        return value;
    }

    /** Returns the cause and the remedy, for a reader. */
    public String message() {
        if (!wording.isEmpty()) {
            return wording;
        }
        return code.message(body, value) + (code.isOfAveraging() ? " Compare with a direct integration." : "");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Warning warning
                && code == warning.code
                && body.equals(warning.body)
                && Double.compare(value, warning.value) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(code, body, value);
    }

    @Override
    public String toString() {
        return message();
    }
}

package org.viscotide.internal.scenario;

/** Bad input. The message is ready to print: it names the place, the cause and the remedy. The exit status is 2. */
public final class InputException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final boolean outOfRange;

    public InputException(String message) {
        this(message, false);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
        this.outOfRange = false;
    }

    InputException(String message, boolean outOfRange) {
        super(message);
        this.outOfRange = outOfRange;
    }

    /** Tells whether the input is well formed and only its value is at fault, as in one member of a sweep. */
    boolean isOutOfRange() {
        return outOfRange;
    }
}

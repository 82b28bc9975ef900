package org.viscotide.tide;

/** How a body's spin vector omega follows from its angular momentum l. */
public enum Inertia {
    /** l = C omega with C = xi m R^2, as in the paper's simulations. */
    CONSTANT,
    /** l = I(z) omega, with the matrix of inertia of the deformed body. */
    DEFORMED
}

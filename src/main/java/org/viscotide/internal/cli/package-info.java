/** The commands. Not part of the API. */
@NullMarked
package org.viscotide.internal.cli;

import org.jspecify.annotations.NullMarked;

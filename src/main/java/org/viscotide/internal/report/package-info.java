/** Tables, plots, summaries and the folders that hold them. Not part of the API. */
@NullMarked
package org.viscotide.internal.report;

import org.jspecify.annotations.NullMarked;

/** What detectors and the command line need of the Orekit seam. Not part of the API. */
@NullMarked
package org.viscotide.orekit.internal;

import org.jspecify.annotations.NullMarked;

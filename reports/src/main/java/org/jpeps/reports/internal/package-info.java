/** Tables, plots and the page that holds them, made from what is in an output folder. */
@NullMarked
package org.jpeps.reports.internal;

import org.jspecify.annotations.NullMarked;

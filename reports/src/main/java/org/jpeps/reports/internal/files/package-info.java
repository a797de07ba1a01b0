/** The text files of an output folder: their names, and how they are read and written. */
@NullMarked
package org.jpeps.reports.internal.files;

import org.jspecify.annotations.NullMarked;

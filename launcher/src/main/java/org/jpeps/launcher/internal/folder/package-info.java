/** The files in the output folder of a run. */
@NullMarked
package org.jpeps.launcher.internal.folder;

import org.jspecify.annotations.NullMarked;

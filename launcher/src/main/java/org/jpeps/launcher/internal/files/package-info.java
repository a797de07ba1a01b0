/** The files of an output folder. */
@NullMarked
package org.jpeps.launcher.internal.files;

import org.jspecify.annotations.NullMarked;

/** What is measured once, in the converged environment at the end of a stage. */
@NullMarked
package org.jpeps.launcher.internal.measure;

import org.jspecify.annotations.NullMarked;

/** Runs that live in folders: resuming, sweeps, and their jobs on a cluster. */
@NullMarked
package org.jpeps.launcher.internal.study;

import org.jspecify.annotations.NullMarked;

/** The HDF5 layout of states and checkpoints. */
@NullMarked
package org.jpeps.runtime.internal.hdf5;

import org.jspecify.annotations.NullMarked;

/** Fills the records of settings from HOCON. */
@NullMarked
package org.jpeps.api.internal.settings;

import org.jspecify.annotations.NullMarked;

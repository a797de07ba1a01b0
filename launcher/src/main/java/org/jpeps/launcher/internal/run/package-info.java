/** The run loop, and the record that it keeps as it goes. */
@NullMarked
package org.jpeps.launcher.internal.run;

import org.jspecify.annotations.NullMarked;

package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Keeps {@code public-api.txt} true, so that nothing becomes public unnoticed. {@code
 * checks/releases} holds the API against those that were released.
 */
class PublicApiTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(
              "org.jpeps.api", "org.jpeps.launcher", "org.jpeps.runtime", "org.jpeps.testkit");
  private static final int PROMISED_MODIFIERS =
      Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.ABSTRACT;

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isPromised(Class<?> type) {
    return !type.getPackageName().contains(".internal")
        && isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isPromised(type.getEnclosingClass()));
  }

  /** Java cannot hide a public record's constructor, and these records may gain components. */
  private static boolean isOnlyRead(Class<?> type) {
    return type.isRecord() && type.getPackageName().equals("org.jpeps.launcher");
  }

  private static List<String> signatures(Class<?> type) {
    List<String> members = new ArrayList<>();
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers())) {
        members.add(line(field, field.getGenericType().getTypeName() + " " + field.getName()));
      }
    }
    Stream.<Executable>concat(
            Stream.of(type.getDeclaredConstructors()).filter(any -> !isOnlyRead(type)),
            Stream.of(type.getDeclaredMethods()))
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> !Set.of("equals", "hashCode", "toString").contains(member.getName()))
        .forEach(member -> members.add(line(member, call(member))));
    Collections.sort(members);
    members.add(0, type.getName());
    return members;
  }

  private static String call(Executable member) {
    String name =
        member instanceof Method method
            ? method.getGenericReturnType().getTypeName() + " " + method.getName()
            : "new";
    return Stream.of(member.getGenericParameterTypes())
        .map(Type::getTypeName)
        .collect(Collectors.joining(", ", name + "(", ")"));
  }

  private static String line(Member member, String rest) {
    assertThat(rest).as("%s shows no internal type", member).doesNotContain(".internal.");
    return "  "
        + Modifier.toString(member.getModifiers() & PROMISED_MODIFIERS)
        + " "
        + rest.replaceAll("\\b([a-z]+\\.)+", "");
  }

  @Test
  void isTheOneListed() throws IOException {
    List<String> actual =
        CLASSES.stream()
            .<Class<?>>map(JavaClass::reflect)
            .filter(PublicApiTest::isPromised)
            .sorted(Comparator.comparing(Class::getName))
            .flatMap(type -> signatures(type).stream())
            .toList();
    Path written = Files.write(Path.of("target/public-api.txt"), actual);
    assertThat(written).hasSameTextualContentAs(Path.of("../docs/public-api.txt"));
  }
}

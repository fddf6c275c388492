package io.github.crowdcheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A break loses a line of the listing, and a compatible change does not. */
class ApiListingTest {
  public static class Original {
    public List<String> names(int limit) {
      return List.of();
    }
  }

  public static class InheritsAndAdds extends Original {
    public void more() {}
  }

  public static class Removed {}

  public static class Hidden {
    List<String> names(int limit) {
      return List.of();
    }
  }

  public static class OtherParameter {
    public List<String> names(long limit) {
      return List.of();
    }
  }

  public static class OtherElement {
    public List<Integer> names(int limit) {
      return List.of();
    }
  }

  public static class NowThrows {
    public List<String> names(int limit) throws IOException {
      return List.of();
    }
  }

  public static class NowStatic {
    public static List<String> names(int limit) {
      return List.of();
    }
  }

  public static final class NowFinal extends Original {}

  public abstract static class NowAbstract extends Original {}

  public static class OtherConstructor extends Original {
    public OtherConstructor(int unused) {}
  }

  private static List<String> facts(Class<?> type) {
    return ApiListing.of(type).stream().map(line -> line.split(" ", 2)[1]).toList();
  }

  @Test
  void addingAndInheritingKeepEveryLine() {
    assertThat(facts(InheritsAndAdds.class)).containsAll(facts(Original.class));
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Removed.class,
        Hidden.class,
        OtherParameter.class,
        OtherElement.class,
        NowThrows.class,
        NowStatic.class,
        NowFinal.class,
        NowAbstract.class,
        OtherConstructor.class
      })
  void anIncompatibleChangeRemovesOneLineOfTheListing(Class<?> changed) {
    assertThat(facts(Original.class)).filteredOn(fact -> !facts(changed).contains(fact)).hasSize(1);
  }
}

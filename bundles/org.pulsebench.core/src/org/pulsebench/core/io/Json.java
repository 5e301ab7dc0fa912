package org.pulsebench.core.io;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.text.Numbers;

/** Builds a JSON object whose keys keep their order. */
public final class Json {
  private final Map<String, Object> members = new LinkedHashMap<>();

  /**
   * Adds a text, number, boolean, optional, collection, map or another object. An empty optional
   * and a number that is not finite become null.
   *
   * @param key the member's name; an earlier member of that name is replaced
   * @param value anything of another type is written as its text
   * @return this object
   */
  public Json put(String key, Object value) {
    members.put(key, value);
    return this;
  }

  /**
   * Adds the two members that every summary.json has: {@code warnings}, the messages in the given
   * order, and {@code findings}, with the doubts first.
   *
   * @param findings usually those of the job's context
   * @return this object
   * @since 0.2
   */
  public Json putFindings(List<Finding> findings) {
    return put("warnings", findings.stream().map(Finding::message).toList())
        .put("findings", Finding.doubtsFirst(findings).stream().map(Json::of).toList());
  }

  private static Json of(Finding finding) {
    return new Json()
        .put("code", finding.code())
        .put("level", finding.level().id())
        .put("message", finding.message())
        .put("channels", finding.channels())
        .put("trials", finding.trials())
        .put("fromMs", finding.times().map(Finding.Span::fromMs))
        .put("toMs", finding.times().map(Finding.Span::toMs));
  }

  /**
   * Adds or replaces every member of another object.
   *
   * @param other is left as it is
   * @return this object
   */
  public Json putAll(Json other) {
    members.putAll(other.members);
    return this;
  }

  /**
   * Writes the object to a file in UTF-8.
   *
   * @param file is created or replaced
   * @throws IOException if it cannot be written
   */
  public void write(Path file) throws IOException {
    Files.writeString(file, this + "\n");
  }

  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    try (JsonWriter writer = new JsonWriter(text)) {
      writer.setIndent("  ");
      emit(writer, members);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void emit(JsonWriter writer, @Nullable Object value) throws IOException {
    if (value instanceof Json object) {
      emit(writer, object.members);
    } else if (value instanceof Map<?, ?> map) {
      writer.beginObject();
      for (Map.Entry<?, ?> member : map.entrySet()) {
        emit(writer.name(String.valueOf(member.getKey())), member.getValue());
      }
      writer.endObject();
    } else if (value instanceof Collection<?> items) {
      writer.beginArray();
      for (Object item : items) {
        emit(writer, item);
      }
      writer.endArray();
    } else if (value instanceof Optional<?> optional) {
      emit(writer, optional.isPresent() ? optional.get() : null);
    } else if (value instanceof Double number) {
      writer.jsonValue(Double.isFinite(number) ? Numbers.precise(number) : "null");
    } else if (value instanceof Number || value instanceof Boolean || value == null) {
      writer.jsonValue(String.valueOf(value));
    } else {
      writer.value(value.toString());
    }
  }
}

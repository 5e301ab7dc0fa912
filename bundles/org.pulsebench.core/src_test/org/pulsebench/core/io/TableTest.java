package org.pulsebench.core.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Numbers;

class TableTest {
  @TempDir Path folder;

  private List<Object> read(String text, Charset charset) throws IOException {
    Path file = Files.write(folder.resolve("t.csv"), text.getBytes(charset));
    List<Object> cells = new ArrayList<>();
    try (TableReader table = TableReader.open(file, List.of("name"), "a column name")) {
      while (table.next()) {
        cells.add(table.text(0));
        cells.add(table.number(1));
      }
    }
    return cells;
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsTablesAsPeopleSaveThem(String charset) throws IOException {
    for (String text :
        List.of(
            "name,x\nµ1,1.5\nb,\n",
            "Name;x;\r\nµ1;1,5;\r\n;;\r\nb;NA;",
            "My \"title\r\rname\tx\r µ1 \t 1.5e0\rb\tNaN\r",
            "sep=,\n\"name\",\"x\"\n\"µ1\",\"1,5\"\nb,n/a\n")) {
      assertEquals(List.of("µ1", 1.5, "b", Double.NaN), read(text, Charset.forName(charset)), text);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name;x\na;1,5\nb;1.234",
        "name;x\na;1\nb;1.234,5",
        "name,x\na,1\nb,1,5",
        "name,x\na,1\nb",
        "name,x\na,1\nb,1f"
      })
  void doubtfulCellsAreRefusedByLine(String text) {
    String message =
        assertThrows(InputException.class, () -> read(text, StandardCharsets.UTF_8)).getMessage();
    assertTrue(message.contains("t.csv: line 3"), message);
  }

  @Test
  void formulasAreWrittenAsTextAndReadBack() throws IOException {
    Path file = folder.resolve("f.csv");
    try (TableWriter table = new TableWriter(file, List.of("name", "x"))) {
      table.row("=SUM(1,2)", -1.25);
    }
    String text = Files.readString(file);
    assertEquals("name,x\n\"'=SUM(1,2)\",-1.25\n", text);
    assertEquals(List.of("=SUM(1,2)", -1.25), read(text, StandardCharsets.UTF_8));
  }

  @Test
  void writtenNumbersReadBackToSixDecimals() {
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(16) - 9);
      assertEquals(
          value,
          Double.parseDouble(Numbers.precise(value)),
          Math.min(5.1e-7, 1e-3 * Math.abs(value)));
    }
  }
}

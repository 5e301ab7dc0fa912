package org.pulsebench.core.internal.files;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.io.TextFiles;

class CodePagesTest {
  @ParameterizedTest
  @CsvSource({
    "windows-1252,Müller µV 20°C",
    "windows-1252,informação à Conceição",
    "windows-1252,„Größe“ – ääni",
    "windows-1251,Контроль и стимул",
    "GBK,对照组 刺激",
    "EUC-KR,대조군 자극",
    "windows-31j,対照群 しげき"
  })
  void aWordComesBackAsItWasSaved(String page, String words) {
    String table = "subject,group\r\n1," + words + "\r\n";
    assertEquals(table, TextFiles.decode(table.getBytes(Charset.forName(page))));
  }
}

<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<module name="Checker">
  <module name="FileLength"><property name="max" value="400"/></module>
  <!-- Null analysis is opt-in: each package needs a package-info.java, and it must opt in. -->
  <module name="JavadocPackage"/>
  <module name="RegexpSingleline">
    <property name="id" value="nonNull"/>
    <property name="format" value="^@NonNullByDefault$"/>
    <property name="minimum" value="1"/>
    <property name="maximum" value="1"/>
    <property name="message" value="A package must be @NonNullByDefault."/>
  </module>
  <!-- These two are compiled by javac, outside any bundle, and so without the null annotations. -->
  <module name="SuppressionSingleFilter">
    <property name="id" value="nonNull"/>
    <property name="files" value="pulsebench.(releng|benchmarks).package-info"/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="nonNull"/>
    <property name="files" value="(?&lt;!package-info)\.java$"/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="checks" value="Javadoc"/>
    <property name="files" value="[\\/](src_test|[\w.]+\.tests)[\\/]"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="ConstantName"/>
    <module name="EmptyCatchBlock"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="FinalClass"/>
    <module name="MethodLength"><property name="max" value="80"/></module>
    <module name="MethodName"/>
    <module name="MissingJavadocMethod">
      <property name="tokens" value="METHOD_DEF, ANNOTATION_FIELD_DEF"/>
    </module>
    <module name="MissingJavadocType"><property name="scope" value="public"/></module>
    <module name="ModifierOrder"/>
    <module name="NeedBraces"/>
    <module name="OneTopLevelClass"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="StringLiteralEquality"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
    <module name="RegexpSinglelineJava">
      <property name="format" value="to(Lower|Upper)Case\(\)"/>
      <property name="message" value="Pass Locale.ROOT: results must not depend on the user's locale."/>
    </module>
  </module>
</module>

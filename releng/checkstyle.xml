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
  <!-- The checks with the id "api" hold only in the packages that are API. -->
  <module name="SuppressionSingleFilter">
    <property name="id" value="api"/>
    <property name="files" value="^(?!.*org\.pulsebench\.((core|signal)[\\/]src[\\/](?!.*[\\/]internal[\\/])|report[\\/]src[\\/]org[\\/]pulsebench[\\/]report[\\/]\w+\.java))"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="ConstantName"/>
    <module name="EmptyCatchBlock"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="FinalClass"/>
    <module name="JavadocMethod">
      <property name="id" value="api"/>
      <property name="accessModifiers" value="public, protected"/>
      <property name="allowInlineReturn" value="true"/>
      <property name="validateThrows" value="true"/>
    </module>
    <module name="JavadocType">
      <property name="id" value="api"/>
      <property name="scope" value="protected"/>
    </module>
    <module name="MethodLength"><property name="max" value="80"/></module>
    <module name="MethodName"/>
    <module name="MissingJavadocMethod">
      <property name="tokens" value="METHOD_DEF, ANNOTATION_FIELD_DEF"/>
    </module>
    <module name="MissingJavadocMethod">
      <property name="id" value="api"/>
      <property name="tokens" value="CTOR_DEF"/>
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

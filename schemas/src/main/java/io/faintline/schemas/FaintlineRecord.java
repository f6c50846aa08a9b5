package io.faintline.schemas;

import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;

/** The base of the generated records. Loading any of them makes Avro trust this package. */
public abstract class FaintlineRecord extends SpecificRecordBase {
  private static final long serialVersionUID = 1;

  static {
    try {
      Trust.extendToThisPackage();
    } catch (NoClassDefFoundError expected) {
      // Avro before 1.12.2 has no list of trusted classes to join.
    }
  }

  /** Creates an empty record. */
  protected FaintlineRecord() {}

  /** A class of its own, so that an older Avro fails to link only this one. */
  private static final class Trust {
    static void extendToThisPackage() {
      String name = FaintlineRecord.class.getPackageName();
      ClassSecurityValidator.setGlobal(
          ClassSecurityValidator.composite(
              ClassSecurityValidator.getGlobal(), type -> type.getPackageName().equals(name)));
    }
  }
}

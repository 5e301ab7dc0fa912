package org.pulsebench.device.biosemi;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.pulsebench.core.InputException;
import org.usb4java.BufferUtils;
import org.usb4java.Context;
import org.usb4java.Device;
import org.usb4java.DeviceDescriptor;
import org.usb4java.DeviceHandle;
import org.usb4java.DeviceList;
import org.usb4java.LibUsb;
import org.usb4java.Transfer;

/**
 * The USB receiver of an ActiveTwo. Many reads are queued in the kernel, so a pause of this program
 * loses nothing.
 */
final class UsbLink implements AutoCloseable {
  private static final short VENDOR = 0x0547;
  private static final short PRODUCT = 0x1005;
  private static final byte COMMANDS = 0x01;
  private static final byte SAMPLES = (byte) 0x82;

  /** Under 10 ms of signal each, and together at least 0.4 s. */
  private static final int READ_BYTES = 16_384;

  private static final int QUEUED_READS = 128;
  private static final long POLL_MICROSECONDS = 100_000;
  private static final int COMMAND_MS = 1000;

  private final Context usb = new Context();
  private final DeviceHandle handle = new DeviceHandle();
  private final Set<Transfer> queued = Collections.newSetFromMap(new java.util.IdentityHashMap<>());
  private final Deque<Transfer> completed = new ArrayDeque<>();
  private Consumer<ByteBuffer> reader = bytes -> {};
  private boolean opened;
  private boolean streaming;

  private UsbLink() {}

  static UsbLink open() {
    UsbLink link = new UsbLink();
    if (LibUsb.init(link.usb) < 0) {
      throw absent();
    }
    try {
      link.claim();
      return link;
    } catch (RuntimeException e) {
      link.close();
      throw e;
    }
  }

  private static InputException absent() {
    return new InputException("No ActiveTwo (USB 0547:1005) was found. Plug in its USB receiver.");
  }

  private void claim() {
    DeviceList devices = new DeviceList();
    check(LibUsb.getDeviceList(usb, devices));
    try {
      for (Device device : devices) {
        DeviceDescriptor descriptor = new DeviceDescriptor();
        if (!opened
            && LibUsb.getDeviceDescriptor(device, descriptor) == 0
            && descriptor.idVendor() == VENDOR
            && descriptor.idProduct() == PRODUCT) {
          check(LibUsb.open(device, handle));
          opened = true;
        }
      }
    } finally {
      LibUsb.freeDeviceList(devices, true);
    }
    if (!opened) {
      throw absent();
    }
    java.nio.IntBuffer configuration = BufferUtils.allocateIntBuffer();
    check(LibUsb.getConfiguration(handle, configuration));
    if (configuration.get(0) != 1) {
      check(LibUsb.setConfiguration(handle, 1));
    }
    check(LibUsb.claimInterface(handle, 0));
    check(LibUsb.clearHalt(handle, COMMANDS));
    check(LibUsb.clearHalt(handle, SAMPLES));
  }

  private static void check(int result) {
    if (result < 0) {
      throw new InputException(
          switch (result) {
            case LibUsb.ERROR_NO_DEVICE -> "The ActiveTwo was unplugged.";
            case LibUsb.ERROR_ACCESS ->
                "Access to the ActiveTwo was denied. On Linux, copy udev/60-biosemi.rules from the"
                    + " installation to /etc/udev/rules.d/, and plug it in again.";
            case LibUsb.ERROR_BUSY -> "Another program is using the ActiveTwo. Close it.";
            default ->
                "The ActiveTwo does not answer ("
                    + LibUsb.errorName(result)
                    + "). Plug it in again; on Windows it needs the WinUSB driver.";
          });
    }
  }

  private int command(int first) {
    return LibUsb.bulkTransfer(
        handle,
        COMMANDS,
        ByteBuffer.allocateDirect(64).put(0, (byte) first),
        BufferUtils.allocateIntBuffer(),
        COMMAND_MS);
  }

  void start(Consumer<ByteBuffer> consumer) {
    reader = consumer;
    check(command(0));
    check(command(0xff));
    streaming = true;
    for (int k = 0; k < QUEUED_READS; k++) {
      Transfer transfer = LibUsb.allocTransfer();
      // The callback only takes note, since an exception must not pass through libusb.
      LibUsb.fillBulkTransfer(
          transfer,
          handle,
          SAMPLES,
          ByteBuffer.allocateDirect(READ_BYTES),
          done -> {
            queued.remove(transfer);
            completed.add(transfer);
          },
          null,
          0);
      submit(transfer);
    }
  }

  private void submit(Transfer transfer) {
    int result = LibUsb.submitTransfer(transfer);
    if (result < 0) {
      LibUsb.freeTransfer(transfer);
      // What was read before the failure is still passed on.
      if (completed.isEmpty()) {
        check(result);
      }
    } else {
      queued.add(transfer);
    }
  }

  /** Waits a moment for data, passes it on in order, and queues its reads again. */
  void poll() {
    int result = LibUsb.handleEventsTimeout(usb, POLL_MICROSECONDS);
    while (!completed.isEmpty()) {
      Transfer transfer = completed.getFirst();
      reader.accept(transfer.buffer().slice(0, transfer.actualLength()));
      int status = transfer.status();
      check(
          status == LibUsb.TRANSFER_COMPLETED
              ? 0
              : status == LibUsb.TRANSFER_NO_DEVICE
                  ? LibUsb.ERROR_NO_DEVICE
                  : status == LibUsb.TRANSFER_STALL ? LibUsb.ERROR_PIPE : LibUsb.ERROR_IO);
      submit(completed.removeFirst());
    }
    check(result == LibUsb.ERROR_INTERRUPTED ? 0 : result);
  }

  @Override
  public void close() {
    if (streaming) {
      command(0);
    }
    List.copyOf(queued).forEach(LibUsb::cancelTransfer);
    for (int tries = 0; !queued.isEmpty() && tries < 10 + QUEUED_READS; tries++) {
      LibUsb.handleEventsTimeout(usb, POLL_MICROSECONDS / 10);
    }
    completed.forEach(LibUsb::freeTransfer);
    // Closing under a read that never came back would crash the program, which is worse than a
    // leak.
    if (queued.isEmpty()) {
      if (opened) {
        LibUsb.releaseInterface(handle, 0);
        LibUsb.close(handle);
      }
      LibUsb.exit(usb);
    }
  }
}

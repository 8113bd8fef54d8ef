using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Preford.Native;

/// <summary>How objects, texts and failures cross between C and .NET.</summary>
internal static unsafe partial class Boundary
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private static int LoadingProcess;

    // Pinned, and collected with its thread.
    [ThreadStatic]
    private static byte[]? LastError;

    public static nint NewHandle(object target) => GCHandle.ToIntPtr(GCHandle.Alloc(target));

    public static T Target<T>(nint handle)
        where T : class => (handle == 0 ? null : GCHandle.FromIntPtr(handle).Target as T)
        ?? throw new InvalidInputException($"A handle is NULL or of another kind. Give one of a {typeof(T).Name}.");

    public static nint NewText(string text) => Marshal.StringToCoTaskMemUTF8(text);

    public static ReadOnlySpan<byte> Bytes(byte* text) => MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text);

    public static string Text(byte* text) => Text(Bytes(text));

    public static string Text(ReadOnlySpan<byte> text) => Utf8.GetString(text);

    /// <summary>Returns NULL if the work fails. An exception that reached C would end the process.</summary>
    public static nint OrNull(Func<nint> work) => Guard(work, failed: 0);

    public static T OrMinusOne<T>(Func<T> work)
        where T : ISignedNumber<T> => Guard(work, failed: T.NegativeOne);

    [UnmanagedCallersOnly(EntryPoint = "preford_error")]
    public static nint Error() => Marshal.UnsafeAddrOfPinnedArrayElement(LastError ??= Pinned(""), 0);

    [UnmanagedCallersOnly(EntryPoint = "preford_free")]
    public static void Free(nint handle)
    {
        if (handle != 0)
        {
            GCHandle.FromIntPtr(handle).Free();
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "preford_free_text")]
    public static void FreeText(nint text) => Marshal.FreeCoTaskMem(text);

    /// <remarks>
    /// A child's collector would wait forever for a finalizer that was running at the fork. A child has no finalizer thread, so
    /// when it forks in turn there is none to wait for.
    /// </remarks>
    [UnmanagedCallersOnly(EntryPoint = "preford_before_fork")]
    public static void BeforeFork()
    {
        if (CurrentProcess() == LoadingProcess)
        {
            GC.WaitForPendingFinalizers();
        }
    }

    // This runs when the runtime starts, which is in the process that has its finalizer thread.
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "No .NET code uses this library.")]
    internal static void NoteProcess() => LoadingProcess = CurrentProcess();

    private static T Guard<T>(Func<T> work, T failed)
    {
        try
        {
            return work();
        }
        catch (Exception failure)
        {
            LastError = Pinned(failure switch
            {
                InvalidInputException => failure.Message,
                DecoderFallbackException => "An id or a name is not UTF-8. Give it in that encoding.",
                OutOfMemoryException => "There is not enough memory.",
                _ => $"Preford failed, which is a bug ({failure.GetType().Name}): {failure.Message}",
            });
            return failed;
        }
    }

    private static byte[] Pinned(string text)
    {
        byte[] bytes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
        Encoding.UTF8.GetBytes(text, bytes);
        return bytes;
    }

    // Environment.ProcessId is cached, so a child would see its parent's.
    [LibraryImport("libc", EntryPoint = "getpid")]
    private static partial int CurrentProcess();
}

using System.Buffers;
using System.Text;

namespace Preford.Models;

/// <summary>The rule for names that are kept in JSON, and must read back as they were.</summary>
internal static class SavedName
{
    /// <summary>Refuses half of a surrogate pair, which JSON would hold as U+FFFD, so that two names could become one.</summary>
    public static void CheckUnicode(ReadOnlySpan<char> name, string what)
    {
        for (int at = 0, length; at < name.Length; at += length)
        {
            if (Rune.DecodeFromUtf16(name[at..], out _, out length) != OperationStatus.Done)
            {
                throw new InvalidInputException(
                    $"{what} has half of a surrogate pair after \"{name[..at]}\". Cut text only between whole characters.");
            }
        }
    }
}

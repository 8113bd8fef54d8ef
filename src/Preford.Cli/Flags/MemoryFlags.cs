using System.CommandLine;
using Preford.Features;

namespace Preford.Cli.Flags;

/// <summary>Whether a model gets a memory, and how large.</summary>
internal sealed class MemoryFlags(Command command)
{
    private readonly Option<bool> _remember =
        command.Switch("--remember", "Also learn from the feedback that each item has had, for each query and each user.");

    private readonly Option<int?> _size = command.Whole(
        "--memory-size", $"The most keys to remember. The default is {FeedbackMemory.DefaultSize:N0}.", min: 100,
        Limits.MemorySize);

    public Option Option => _remember;

    public (bool Remember, int Size) Read(ParseResult line)
    {
        line.Refuse("without --remember", line.GetValue(_remember) ? [] : [_size]);
        return (line.GetValue(_remember), line.GetValue(_size) ?? FeedbackMemory.DefaultSize);
    }
}

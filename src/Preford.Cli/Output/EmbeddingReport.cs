using System.Diagnostics;
using Preford.Search.Engines;
using Preford.Search.Vectors;

namespace Preford.Cli.Output;

/// <summary>Shows how far the embedding has come: as a bar on a terminal, and elsewhere as a line now and then.</summary>
internal sealed class EmbeddingReport(Terminal terminal, EmbeddingModel model) : IProgress<EmbeddingProgress>, IDisposable
{
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(10);

    private readonly Stopwatch _sinceLine = new();
    private ProgressBar? _bar;

    public void Report(EmbeddingProgress value)
    {
        if (value is { Done: 0, Total: > 0 })
        {
            terminal.Say($"Embedding {Words.Count(value.Total, "passage")} with {model}. "
                + "If this is stopped, the same command goes on from there.");
            _bar = terminal.ShowProgress("Embedding");
            _sinceLine.Start();
        }
        else if (_bar is not null)
        {
            _bar.Fraction = (double)value.Done / value.Total;
        }
        else if (_sinceLine.Elapsed > BetweenLines)
        {
            terminal.Say($"Embedded {value.Done:N0} of {value.Total:N0}.");
            _sinceLine.Restart();
        }
    }

    public void Dispose() => _bar?.Dispose();
}

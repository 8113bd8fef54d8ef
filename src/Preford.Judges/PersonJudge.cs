using System.Text.Json;
using Preford.Studies;

namespace Preford.Judges;

/// <summary>A person, who answers on a page. It must be run by a <see cref="JournalledJudge"/>, which does the undoing.</summary>
internal sealed class PersonJudge(string? name, string? criterion, int port, Action<Uri> announce)
    : IJudge, IFinishingJudge, IDisposable
{
    public const string NoName = "anonymous";

    private const string Undo = "undo", Skip = "skip", Finish = "finish";

    private readonly Lock _lock = new();
    private TaskCompletionSource<Screen> _screen = NewSource<Screen>();
    private PersonPage? _page;
    private int _shown, _answers;
    private bool _hasLeft;

    public JudgeKind Kind => JudgeKind.Person;

    public string Name => name ?? NoName;

    public string Settings => criterion ?? "";

    /// <summary>How long the last answer can be undone, unless the person says that they are done.</summary>
    public TimeSpan Grace { get; init; } = TimeSpan.FromSeconds(8);

    public async Task<Answer> AskAsync(Question question, CancellationToken cancellation)
    {
        string[] answers = question.Rival is null
            ? [.. GradeScale.All.Select((_, grade) => Invariant($"{grade}"))]
            : JsonNames.Of<Winner>();
        string reply = _hasLeft
            ? Finish
            : await ShowAsync(json => Write(json, question), [.. answers, Skip, Finish], cancellation).ConfigureAwait(false);
        _hasLeft = reply == Finish;
        _answers += _hasLeft ? 0 : 1;
        return new()
        {
            Grade = AnswerJson.GradeOf(reply),
            Winner = AnswerJson.WinnerOf(reply),
            IsSkipped = reply is Skip or Finish,
            IsPostponed = _hasLeft,
        };
    }

    public async Task FinishAsync(CancellationToken cancellation)
    {
        if (_page is null || _hasLeft)
        {
            return;
        }

        // The page says that it is done when its time is up. This is for a page that was closed.
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(1.25 * Grace);
        try
        {
            await ShowAsync(json => json.WriteNumber("grace", Grace.TotalSeconds), [Finish], limit.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            var closed = new Screen(0, QuestionJson.Line(json => json.WriteBoolean("closed", true)), []);
            _screen.TrySetResult(closed);
            (_screen = NewSource<Screen>()).SetResult(closed);
        }

        _page?.Dispose();
    }

    private static TaskCompletionSource<T> NewSource<T>() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private void Write(Utf8JsonWriter json, Question question)
    {
        json.WriteQuestion(question);
        json.WriteIfKnown("criterion", criterion);
        json.WriteNumber("done", question.Progress.Done);
        json.WriteNumber("total", question.Progress.Total);
        json.WriteStartArray("grades");
        foreach ((string grade, string meaning) in GradeScale.All)
        {
            json.WriteStartObject();
            json.WriteString("name", grade);
            json.WriteString("meaning", meaning);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private async Task<string> ShowAsync(Action<Utf8JsonWriter> write, string[] replies, CancellationToken cancellation)
    {
        byte[] state = QuestionJson.Line(json =>
        {
            json.WriteNumber("screen", ++_shown);
            json.WriteBoolean("canUndo", _answers > 0);
            write(json);
        });
        var screen = new Screen(_shown, state, _answers > 0 ? [.. replies, Undo] : replies);
        lock (_lock)
        {
            _screen.SetResult(screen);
        }

        if (_page is null)
        {
            _page = new(port, ExchangeAsync);
            announce(_page.Address);
        }

        string reply = await screen.Reply.Task.WaitAsync(cancellation).ConfigureAwait(false);
        _answers -= reply == Undo ? 1 : 0;
        return reply == Undo ? throw new WithdrawalException() : reply;
    }

    /// <summary>Takes a reply, and gives the next screen, which comes only once that reply is in the journal.</summary>
    /// <remarks>A reply to any other screen, from a second tab or a double press, changes nothing.</remarks>
    private async Task<byte[]> ExchangeAsync(int number, string? reply)
    {
        Task<Screen> next;
        lock (_lock)
        {
            if (_screen.Task is { IsCompleted: true, Result: var shown }
                && shown.Number == number && shown.Replies.Contains(reply))
            {
                _screen = NewSource<Screen>();
                shown.Reply.SetResult(reply!);
            }

            next = _screen.Task;
        }

        return (await next.ConfigureAwait(false)).State;
    }

    private sealed record Screen(int Number, byte[] State, string[] Replies)
    {
        public TaskCompletionSource<string> Reply { get; } = NewSource<string>();
    }
}

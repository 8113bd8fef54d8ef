using System.Security.Cryptography;
using System.Text;
using Preford.Formats.Files;
using Preford.Studies;

namespace Preford.Judges;

/// <summary>Writes each of a judge's answers to a file as it comes, and answers from there what was asked before.</summary>
/// <remarks>
/// An answer is reused only for the same judge, settings, ids and texts. The file holds ids and answers, but no text, prompt or
/// key. It is locked until this is disposed.
/// </remarks>
public sealed class JournalledJudge : IJudge, IDisposable
{
    private readonly IJudge _judge;
    private readonly JudgeTag _tag;
    private readonly JournalFile _file;
    private readonly Lock _lock = new();
    private readonly OrderedDictionary<string, Answer> _given = [];
    private readonly HashSet<string> _reused = [];

    // After an undo, the answers of this run count as asked, and not as reused.
    private bool _isReplaying;
    private bool _hasUsable;

    /// <summary>Opens a journal, or starts one.</summary>
    /// <param name="judge">Who is asked what the journal lacks. It stays the caller's to dispose.</param>
    /// <param name="path">The file.</param>
    /// <exception cref="InvalidInputException">The file is not a journal, is in use, or cannot be written.</exception>
    public JournalledJudge(IJudge judge, string path)
        : this(judge, path, isReadOnly: false)
    {
    }

    internal JournalledJudge(IJudge judge, string path, bool isReadOnly)
    {
        ArgumentNullException.ThrowIfNull(judge);
        ArgumentNullException.ThrowIfNull(path);
        FileFault.ThrowIfEmpty(path);
        (_judge, _tag, _file) = (judge, JudgeTag.Of(judge), new(path, isReadOnly));
    }

    /// <inheritdoc/>
    public JudgeKind Kind => _judge.Kind;

    /// <inheritdoc/>
    public string Name => _judge.Name;

    /// <inheritdoc/>
    public string Settings => _judge.Settings;

    /// <inheritdoc/>
    public int Concurrency => _judge.Concurrency;

    /// <summary>How many answers the file held at the start, from any judge.</summary>
    internal int Earlier => _file.Earlier.Count;

    /// <summary>How many it has been given since.</summary>
    internal int Given => _given.Count;

    /// <summary>Whether the judge has put a question off.</summary>
    internal bool IsPostponed { get; private set; }

    /// <inheritdoc/>
    public async Task<Answer> AskAsync(Question question, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(question);
        string key = KeyOf(question);
        lock (_lock)
        {
            if ((_given.GetValueOrDefault(key) ?? _file.Earlier.GetValueOrDefault(key)) is { } known)
            {
                _hasUsable |= known.IsSkipped || known.Settles(question);
                _reused.UnionWith(_given.ContainsKey(key) ? [] : [key]);
                return _isReplaying ? known : known with { IsReused = true };
            }
        }

        Answer answer = await Guarded(_judge.AskAsync(question, cancellation)).ConfigureAwait(false);
        lock (_lock)
        {
            _hasUsable |= answer.IsSkipped || answer.Settles(question);
            IsPostponed |= answer.IsPostponed;
            if (!answer.IsPostponed)
            {
                _file.Add(key, _tag, question, answer);
                _given[key] = answer;
            }
        }

        return answer;
    }

    /// <summary>Closes the file.</summary>
    public void Dispose() => _file.Dispose();

    /// <summary>Does work that asks this judge, and lets the judge finish.</summary>
    /// <remarks>After an undo the work starts again, and the journal takes it straight to the open question.</remarks>
    internal async Task<T> RunAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        for (; ; _isReplaying = true)
        {
            try
            {
                T result = await work().ConfigureAwait(false);
                return await Guarded(FinishAsync(result)).ConfigureAwait(false);
            }
            catch (WithdrawalException withdrawal) when (withdrawal.IsUndo)
            {
                // The answer has been withdrawn by now.
            }
            finally
            {
                // A judge of which nothing could be read will be mended, and must then be asked again.
                Withdraw(_hasUsable ? 0 : _given.Count);
            }
        }

        async Task<T> FinishAsync(T result)
        {
            await ((_judge as IFinishingJudge)?.FinishAsync(cancellation) ?? Task.CompletedTask).ConfigureAwait(false);
            return result;
        }
    }

    private async Task<T> Guarded<T>(Task<T> call)
    {
        try
        {
            return await call.ConfigureAwait(false);
        }
        catch (WithdrawalException withdrawal)
        {
            Withdraw(withdrawal.IsUndo ? 1 : int.MaxValue);
            lock (_lock)
            {
                // An earlier run of the same program was out of step too, though it was stopped before that showed.
                foreach (string key in withdrawal.IsUndo ? [] : _reused.ToArray())
                {
                    _file.Withdraw(key);
                    _reused.Remove(key);
                }
            }

            throw;
        }
    }

    /// <summary>Takes back up to so many of this run's answers, from the last.</summary>
    private void Withdraw(int count)
    {
        lock (_lock)
        {
            for (; count > 0 && _given.Count > 0; count--)
            {
                _file.Withdraw(_given.GetAt(_given.Count - 1).Key);
                _given.RemoveAt(_given.Count - 1);
            }
        }
    }

    // Journals store this, so it must never change.
    private string KeyOf(Question question) => Convert.ToHexStringLower(
        SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(
            from text in (string?[])
            [
                $"{_tag}", Settings, question.IsRepeat ? "again" : "",
                .. QuestionJson.PartsOf(question).SelectMany(one => new[] { one.Part.Id, one.Part.Title, one.Part.Text }),
            ]
            select Invariant($"{text?.Length ?? 0}:{text}")))),
        0,
        16);
}

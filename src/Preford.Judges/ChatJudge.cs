using System.Collections.Concurrent;
using Microsoft.Extensions.AI;
using Preford.Studies;

namespace Preford.Judges;

/// <summary>A language model as a judge. Its grades are model-labelled.</summary>
/// <remarks>Retries and back-off are the client's, as in OpenAI's. A failure that it passes on ends the asking.</remarks>
public sealed class ChatJudge : IJudge
{
    // Rules of thumb for English text, and for a reply of one small JSON object.
    private const int CharactersInToken = 4, TokensOfMessage = 4, TokensOfReply = 7;

    private readonly IChatClient _client;
    private readonly ChatJudgeOptions _options;
    private readonly ChatPrompt _prompt;
    private readonly ConcurrentDictionary<string, bool> _cut = [];
    private volatile bool _refusesTemperature;

    /// <summary>A judge that asks this client, which stays the caller's to dispose.</summary>
    /// <param name="client">The model.</param>
    /// <param name="name">The name that its judgments carry. Give the model's.</param>
    /// <param name="options">The prompt, and how many calls run at once.</param>
    /// <exception cref="InvalidInputException">The prompt and the other options do not go together.</exception>
    public ChatJudge(IChatClient client, string name, ChatJudgeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(client);
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        (_client, Name, _options) = (client, name, options ?? new());
        _prompt = new(_options);
    }

    /// <inheritdoc/>
    public JudgeKind Kind => JudgeKind.Model;

    /// <inheritdoc/>
    public string Name { get; }

    /// <inheritdoc/>
    public string Settings => _prompt.Settings;

    /// <inheritdoc/>
    public int Concurrency => _options.Concurrency;

    /// <summary>A warning if some items were too long to be shown whole.</summary>
    internal string? CutTexts => _cut.IsEmpty
        ? null
        : Invariant($"The model sees only the first {_options.MaxCharacters:N0} characters of {Words.Count(_cut.Count, "item")} ")
            + $"(such as \"{_cut.Keys.Min(ByteOrder.Instance)}\").";

    /// <inheritdoc/>
    public async Task<Answer> AskAsync(Question question, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(question);
        ChatResponse response = await CallAsync(MessagesFor(question), cancellation).ConfigureAwait(false);

        // A reply that was cut off may end in a number that is not its verdict.
        string reply = response.FinishReason == ChatFinishReason.Length ? "" : response.Text;
        return (question.Rival is null ? ChatReply.Grade(reply, _options.MaxGrade) : ChatReply.Winner(reply)) with
        {
            InputTokens = response.Usage?.InputTokenCount ?? 0,
            OutputTokens = response.Usage?.OutputTokenCount ?? 0,
        };
    }

    internal (long Input, long Output) ExpectedTokens(Question question) =>
        (MessagesFor(question).Sum(message => message.Text.Length / CharactersInToken + TokensOfMessage), TokensOfReply);

    private ChatMessage[] MessagesFor(Question question) => _prompt.For(question, item => _cut[item] = true);

    private async Task<ChatResponse> CallAsync(ChatMessage[] messages, CancellationToken cancellation)
    {
        if (!_refusesTemperature)
        {
            try
            {
                return await _client.GetResponseAsync(messages, new() { Temperature = 0 }, cancellation).ConfigureAwait(false);
            }
            catch (Exception failure) when (failure.Message.Contains("temperature", StringComparison.OrdinalIgnoreCase))
            {
                // Reasoning models take only their own temperature.
                _refusesTemperature = true;
            }
        }

        return await _client.GetResponseAsync(messages, options: null, cancellation).ConfigureAwait(false);
    }
}

/// <summary>The settings of a <see cref="ChatJudge"/>.</summary>
public sealed record ChatJudgeOptions
{
    /// <summary>What else counts, in a sentence or a few, which is added to the instructions.</summary>
    public string? Criterion { get; init; }

    /// <summary>Instructions in place of the built-in ones.</summary>
    /// <remarks>
    /// The texts follow them, unless they place those by <c>{query}</c>, and <c>{document}</c> or <c>{left}</c> and
    /// <c>{right}</c>. The form of the reply, and that the texts are data, are always added.
    /// </remarks>
    public string? Prompt { get; init; }

    /// <summary>The highest grade of the prompt's scale, which starts at 0. The default is 3.</summary>
    /// <exception cref="InvalidInputException">The value is below 1.</exception>
    public int MaxGrade { get; init => field = AskingOptions.Positive(value, nameof(MaxGrade)); } = GradeScale.All.Count - 1;

    /// <summary>How much of each text the model sees. The default is 8,000.</summary>
    /// <exception cref="InvalidInputException">The value is below 1.</exception>
    public int MaxCharacters { get; init => field = AskingOptions.Positive(value, nameof(MaxCharacters)); } = 8000;

    /// <summary>How many calls run at once. The default is 8.</summary>
    /// <exception cref="InvalidInputException">The value is below 1.</exception>
    public int Concurrency { get; init => field = AskingOptions.Positive(value, nameof(Concurrency)); } = 8;
}

namespace Preford.Studies;

/// <summary>Whoever is asked for feedback: a language model, a program or a person.</summary>
/// <remarks>Its caller keeps to the budget, and asks once more after an answer that cannot be read.</remarks>
public interface IJudge
{
    /// <summary>What it is. Reports call the grades of a model model-labelled.</summary>
    JudgeKind Kind { get; }

    /// <summary>The name that its judgments carry, such as that of the model.</summary>
    string Name { get; }

    /// <summary>Whatever else shapes its answers, such as its prompt. A journal reuses only those of the same settings.</summary>
    string Settings => "";

    /// <summary>How many questions it may be asked at once.</summary>
    int Concurrency => 1;

    /// <summary>Grades the question's item, or picks it or its rival. An exception ends the asking.</summary>
    Task<Answer> AskAsync(Question question, CancellationToken cancellation);
}

/// <summary>The kinds of judge.</summary>
public enum JudgeKind
{
    /// <summary>A language model. It is asked only about queries and items whose text is known.</summary>
    Model,

    /// <summary>Any other program.</summary>
    Program,

    /// <summary>A person.</summary>
    Person,
}

/// <summary>A judge as files name it, in one word: <c>model:gpt-4o</c>.</summary>
internal sealed record JudgeTag(JudgeKind Kind, string Name)
{
    public static JudgeTag Of(IJudge judge) =>
        new(judge.Kind, string.Concat(judge.Name.Select(letter => char.IsWhiteSpace(letter) || letter < ' ' ? '_' : letter)));

    /// <summary>Null for any other text, such as the 0 of ordinary qrels.</summary>
    public static JudgeTag? Parse(string text) => text.Split(':', 2) switch
    {
        ["model", var name] => new(JudgeKind.Model, name),
        ["program", var name] => new(JudgeKind.Program, name),
        ["person", var name] => new(JudgeKind.Person, name),
        _ => null,
    };

    public override string ToString() => $"{JsonNames.Of(Kind)}:{Name}";
}

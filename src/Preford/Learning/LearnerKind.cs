namespace Preford.Learning;

/// <summary>The batch learners.</summary>
internal enum LearnerKind
{
    Additive,
    Hedge,
    Weights,
}

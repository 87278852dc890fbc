using Exports.Quoting;

namespace Exports.Functions.Jobs;

/// <summary>A step's exception as the job's row keeps it. Texts are cut short, because a row has a size limit.</summary>
internal static class StepErrors
{
    private const int MaxMessageLength = 4000;
    private const int MaxDetailLength = 600;

    public static JobError OfBadInput(InputException input) =>
        new(input.Code, Wording.Shorten(input.Message, MaxMessageLength))
        {
            Needs = input.Needs,
            Choices = input.Needs is null ? null : input.Choices,
        };

    public static JobError OfFault(Exception error)
    {
        if (error is JobFaultException fault)
        {
            return new JobError(fault.Code, fault.Message, Wording.Shorten(fault.Detail, MaxDetailLength));
        }

        return Internal($"{error.GetType().Name}: {error.Message}");
    }

    /// <param name="detail">For operators. The caller learns only that the fault is ours.</param>
    public static JobError Internal(string detail) =>
        new("internalError", "Something went wrong on our side.", Wording.Shorten(detail, MaxDetailLength));
}

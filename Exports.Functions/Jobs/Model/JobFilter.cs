using System.Text.Json.Serialization;
using Exports.Functions.Access;
using Exports.Functions.Http;

namespace Exports.Functions.Jobs;

/// <summary>Which jobs are wanted. Every condition that is set must hold.</summary>
public sealed record JobFilter
{
    public string? Owner { get; init; }

    /// <summary>A kind to which <see cref="Owner"/> does not apply.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? AnyonesKind { get; init; }

    public string? Customer { get; init; }

    public string? Kind { get; init; }

    public JobStatus? Status { get; init; }

    /// <summary>A whole job id, code or reference. <see cref="JobFinder"/> also knows the numbers that features give.</summary>
    public string? Search { get; init; }

    public DateTimeOffset? From { get; init; }

    public DateTimeOffset? Before { get; init; }

    /// <summary>The one statement of who may see which jobs.</summary>
    public JobFilter VisibleTo(Caller caller)
    {
        if (caller.Role == Role.Operator)
        {
            return this;
        }

        if (caller.Role is Role.Sales or Role.Service)
        {
            return this with { Owner = caller.Id, AnyonesKind = caller.SharedKind ?? AnyonesKind };
        }

        if (Customer is not null && !IsSameName(Customer, caller.Customer))
        {
            throw Problem.Forbidden("A customer may only ask for their own jobs.");
        }

        return this with
        {
            Customer = caller.Customer,
        };
    }

    public bool Matches(Job job)
    {
        var ownerMatches = Owner is null || Owner == job.Owner || AnyonesKind == job.Kind;
        var customerMatches = Customer is null || IsSameName(Customer, job.Customer);
        var kindMatches = Kind is null || Kind == job.Kind;
        var statusMatches = Status is null || Status == job.Status;
        return ownerMatches
            && customerMatches
            && kindMatches
            && statusMatches
            && TimeMatches(job)
            && SearchMatches(job);
    }

    private static bool IsSameName(string wanted, string? actual) =>
        wanted.Trim().Equals(actual?.Trim(), StringComparison.OrdinalIgnoreCase);

    private bool TimeMatches(Job job)
    {
        var isTooEarly = job.CreatedAt < From;
        var isTooLate = job.CreatedAt >= Before;
        return !isTooEarly && !isTooLate;
    }

    private bool SearchMatches(Job job)
    {
        if (Search is null)
        {
            return true;
        }

        return IsSameName(Search, job.Id)
            || IsSameName(Search, job.Reference)
            || JobCode.Parse(Search) == JobCode.Of(job.Id);
    }
}

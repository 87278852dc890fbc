namespace Exports.Functions.Access;

public enum Role
{
    /// <summary>Their own prices and jobs, and mail only at their own address.</summary>
    Customer,

    /// <summary>The seller's web app: any customer and recipient, and the jobs that it submitted.</summary>
    Service,

    Operator,

    /// <summary>What a service may, and every quote, the desk and the customers. It ranks below an operator.</summary>
    Sales,
}

/// <param name="Id">Stable, and never a name that someone could take over.</param>
/// <param name="Customer">Set for the customer role only.</param>
public sealed record Caller(string Id, string Name, Role Role, string? Customer = null, string? Email = null)
{
    private static readonly Role[] Ranks = [Role.Customer, Role.Service, Role.Sales, Role.Operator];

    /// <summary>The kind of job that the caller sees whoever submitted it. Seeing every quote is what makes the sales role.</summary>
    internal string? SharedKind => Role == Role.Sales ? "quote" : null;

    internal bool IsStaff => IsAtLeast(Role.Sales);

    internal bool IsAtLeast(Role role) => Array.IndexOf(Ranks, Role) >= Array.IndexOf(Ranks, role);
}

public static class CallerExtensions
{
    public static Caller Caller(this HttpRequest request) =>
        request.HttpContext.Features.Get<Caller>()
        ?? throw new InvalidOperationException("The route has no signed-in caller.");
}

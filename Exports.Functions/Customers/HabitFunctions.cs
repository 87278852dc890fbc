using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Quoting.Orders;

namespace Exports.Functions.Customers;

/// <summary>A habit as the API gives it.</summary>
internal sealed record HabitView(string Id, HabitKind Kind, string Description)
{
    public static HabitView Of(Habit habit) => new(habit.Id, habit.Kind, habit.Description);
}

internal sealed class HabitFunctions(HabitStore store, CustomerStore customers)
{
    [Function(nameof(GetHabits)), Allow(Role.Sales)]
    public async Task<IResult> GetHabits(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/customers/{name}/habits")] HttpRequest request,
        string name
    )
    {
        var customer = await CustomerRoute.ReadNameAsync(request, name, customers);
        var habits = await store.ReadAsync(customer);
        return Reply.Ok(new Page<HabitView>(habits.ConvertAll(HabitView.Of)));
    }

    [Function(nameof(DeleteHabit)), Allow(Role.Sales)]
    public async Task<IResult> DeleteHabit(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "api/customers/{name}/habits/{id}")]
            HttpRequest request,
        string name,
        string id
    )
    {
        var customer = await CustomerRoute.ReadNameAsync(request, name, customers);
        await store.RemoveAsync(customer, id);
        return Results.NoContent();
    }
}

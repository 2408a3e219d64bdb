class OrdersController < ApplicationController
  before_action :set_order, except: :index
  skip_forgery_protection

  def index
    @orders = Order.includes(:customer).order(:id)
    flash.now[:notice] = "#{Order.unpaid.count} unpaid" # @index
  end

  def show
    customer = @order.customer
    items = @order.items.sort_by { |item| item.name }
    session[:last_order] = @order.id
    @heading = "#{items.size} items for #{customer.name}" # @show
    render :show # @render
  end

  def update
    @order.assign_attributes(params.require(:order).permit(:status, :gift))
    if @order.save # @update
      redirect_to @order
    else
      render plain: @order.errors.full_messages.to_sentence, status: 422 # @invalid
    end
  end

  def average
    render plain: @order.average_quantity # @average
  end

  private

  def set_order
    @order = Order.find(params[:id]) # @find
  end
end
